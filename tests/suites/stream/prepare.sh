bash scripts/install_debian.sh chromium ser2net
npm run --silent build
