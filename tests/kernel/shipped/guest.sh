# Runs in the guest: each shipped form in turn, from its own folder, with the checkout out of sight.
# It leaves NAME.log and NAME.trace in /out. usage: guest.sh CHECKOUT FOLDER NAME...
set -u
checkout=$1
folder=$2
shift 2
parameters=/sys/module/lcdtap/parameters
cd /
mount -t tmpfs tmpfs "$checkout"

for name in "$@"; do
  cd "$folder/$name"
  echo >/proc/lcdtap
  echo 0x50 >$parameters/reply
  echo 0 >$parameters/grounded
  printf '<form>' >/dev/ttyS1
  grounded=0
  { timeout 150 sh ./start 2>&1; echo "exit $?"; } | while read -r line; do
    # The switch on line 5 is worked for as long as the program asks.
    if [[ $line == press ]]; then echo $((grounded ^= 32)) >$parameters/grounded; else echo "$line"; fi
  done >"/out/$name.log"
  cat /proc/lcdtap >"/out/$name.trace"
done
