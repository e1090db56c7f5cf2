import { MOI_AL202C, openDisplay } from "orbital-lcd";
import { memory } from "orbital-lcd/memory";

const wire = memory();
openDisplay(MOI_AL202C, wire)
  .then((lcd) => lcd.show(["21.5°C"]))
  .then(() => console.log(wire.lines()[0].trim()));
