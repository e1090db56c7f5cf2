bash scripts/install_debian.sh chromium
bash scripts/install_test_runners.sh

# Other people's installers and bundlers. Later versions of Verdaccio need Node 22.
wanted="verdaccio@6.1.6 pnpm@10.34.10 webpack@5.114.1"
tools=.cache/package_tools
if [[ $(cat $tools/installed 2>/dev/null) != "$wanted" ]]; then
  mkdir -p $tools
  echo '{ "private": true }' >$tools/package.json
  (cd $tools && npm install --no-audit --no-fund --loglevel=error $wanted) >/dev/null
  echo "$wanted" >$tools/installed
fi
bash scripts/install_conda.sh actionlint
bash scripts/install_conda.sh nodejs=22

rm -rf .cache/package
mkdir -p .cache/package
npm pack --silent --pack-destination .cache/package >/dev/null
mv .cache/package/*.tgz .cache/package/orbital-lcd.tgz
