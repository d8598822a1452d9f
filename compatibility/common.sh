# What the scripts in these folders share. They need deepmock in the local Maven repository.
mkdir -p target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# libraries MAVEN-OPTIONS...: prints the class path that a user's build would have.
libraries() {
  mvn -B -q dependency:build-classpath -Dmdep.outputFile=target/libraries.txt "$@" >&2 &&
    cat target/libraries.txt
}

# expect TEXT COMMAND...: the command's output has the text, whatever its exit code.
expect() {
  local text=$1
  shift
  output=$("$@" 2>&1) || true
  grep -qE -- "$text" <<<"$output" || { tail -n 200 <<<"$output"; echo "Expected: $text"; exit 1; }
}
