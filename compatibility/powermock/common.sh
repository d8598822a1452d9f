# What the scripts beside this one share. They need deepmock-powermock in the local Maven repository.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
mkdir -p target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# What real PowerMock needs on JDK 17 for these tests. deepmock-powermock gets none of them.
opens=()
for name in lang lang.{reflect,invoke,ref,annotation} io net math text time time.format security util \
  util.{concurrent,concurrent.atomic,concurrent.locks,function,stream,regex} \
  nio nio.{charset,channels,channels.spi,file,file.attribute,file.spi}; do
  opens+=("--add-opens=java.base/java.$name=ALL-UNNAMED")
done
for name in java.base/sun.nio.{fs,ch} java.base/jdk.internal.{loader,misc} java.management/javax.management; do
  opens+=("--add-opens=$name=ALL-UNNAMED")
done

# libraries MAVEN-OPTIONS...: prints the class path that a user's build would have.
libraries() {
  mvn -B -q dependency:build-classpath -Dmdep.outputFile=target/libraries.txt "$@" >&2
  cat target/libraries.txt
}

# expect TEXT COMMAND...: the command's output has the text, whatever its exit code.
expect() {
  local text=$1
  shift
  output=$("$@" 2>&1) || true
  grep -qE -- "$text" <<<"$output" || { tail -n 200 <<<"$output"; echo "Expected: $text"; exit 1; }
}
