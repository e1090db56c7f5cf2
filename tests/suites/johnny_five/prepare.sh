# Its optional packages are for serial ports and need a compiler. The test brings its own I/O.
folder=.cache/johnny_five
if [[ ! -d $folder/node_modules/johnny-five ]]; then
  mkdir -p $folder
  echo '{ "private": true }' >$folder/package.json
  (cd $folder && npm install --no-audit --no-fund --loglevel=error --ignore-scripts --omit=optional \
    johnny-five@2.1.0) >/dev/null
fi
