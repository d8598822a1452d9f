# What the scripts beside this one share.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source ../common.sh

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
