bash scripts/install_debian.sh chromium
npm run --silent build
