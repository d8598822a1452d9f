package io.deepmock.internal.config;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decodes a settings file, however an editor saved it. */
final class TextDecoder {
  private TextDecoder() {}

  static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    String text;
    if (wide != null) {
      text = new String(bytes, wide);
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        // Latin-1, as Windows writes it. A wrong guess gives a name that matches nothing: an error.
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.replaceAll("[\\uFEFF\\u200B\\x1A]", "").replaceAll("[\\u00A0\\u202F]", " ");
  }

  /** A file starts with a byte-order mark or an ASCII character, so zero bytes show the width. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
      return StandardCharsets.UTF_16LE;
    }
    return null;
  }
}
