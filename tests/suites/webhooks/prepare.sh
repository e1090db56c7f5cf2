bash scripts/install_debian.sh mosquitto mosquitto-clients prometheus-alertmanager
npm run --silent build
