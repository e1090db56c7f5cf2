# How quickly a key on a serial keypad is answered, and what listening for one costs.
on_each_runtime serial_keys
