# What drawing costs the host.
npm run --silent build
on_each_runtime host
