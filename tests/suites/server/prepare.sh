bash scripts/install_debian.sh chromium curl systemd
npm run --silent build
