npm run --silent build
