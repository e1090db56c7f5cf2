bash scripts/install_debian.sh mosquitto mosquitto-clients qemu-user
bash scripts/executables.sh x64
