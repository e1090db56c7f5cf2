# How closely waits are kept.
on_each_runtime pacing
