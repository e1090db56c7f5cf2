bash scripts/install_debian.sh lcdproc perl
