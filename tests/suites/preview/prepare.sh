bash scripts/install_debian.sh chromium tmux
npm run --silent build
