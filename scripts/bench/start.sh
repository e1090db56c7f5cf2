# What a cold start costs: the import, the browser bundle, and the command on a real kernel.
install_peers
npm run --silent build

# A project with both libraries installed, so that both are found the same way.
project=.cache/bench/start
rm -rf $project
mkdir -p $project/node_modules/orbital-lcd
cp -R package.json dist $project/node_modules/orbital-lcd
cp -R .cache/peers/node_modules/* $project/node_modules
echo '{ "private": true }' >$project/package.json

tsx scripts/bench/start.ts $project
bundle start_rig
tests/kernel/rig/boot .cache/bench/out node .cache/bench/start_rig.mjs $project
