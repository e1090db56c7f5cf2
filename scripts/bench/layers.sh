# What parts and layers cost: an unchanged screen, and layers that have closed.
on_each_runtime layers
