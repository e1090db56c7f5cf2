bash scripts/install_debian.sh chromium mosquitto
npm run --silent build
