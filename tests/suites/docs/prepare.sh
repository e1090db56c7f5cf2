bash scripts/install_debian.sh curl systemd
bash scripts/install_test_runners.sh
npm run --silent build
