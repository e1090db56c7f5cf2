folder=.cache/oled_peer
if [[ ! -d $folder/node_modules/oled-i2c-bus ]]; then
  mkdir -p $folder
  echo '{ "private": true }' >$folder/package.json
  (cd $folder && npm install --no-audit --no-fund --loglevel=error --ignore-scripts \
    oled-i2c-bus@1.0.12 oled-font-5x7@1.0.3) >/dev/null
fi
