bash scripts/install_test_runners.sh
rm -rf .cache/package
mkdir -p .cache/package
npm pack --silent --pack-destination .cache/package >/dev/null
mv .cache/package/*.tgz .cache/package/orbital-lcd.tgz
