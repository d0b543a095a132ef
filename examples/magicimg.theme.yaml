# yaml-language-server: $schema=../theme.schema.json
# One theme for all three sites. The HTML page cannot sign its URLs, so `open` lists the pictures that it may buy.
styles:
  dawn:
    prompt: "{prompt}, flat travel poster in teal and peach, soft morning light, no lettering"
    open: { prompts: [pine hills at sunrise], shapes: ["3:2"] }
  dusk:
    prompt: "{prompt}, flat travel poster in plum and orange, low sun, no lettering"
    open: { prompts: [last light on the high ridge], shapes: ["3:2"] }
  coast:
    prompt: "{prompt}, flat travel poster in sand and coral, warm haze, no lettering"
    open: { prompts: [dunes in the evening sun], shapes: ["3:2"] }
  screenprint:
    prompt: "{prompt}, night scene, screen print in deep green and gold, no lettering"
    open: { prompts: [a sailing boat under the moon], shapes: ["3:2"] }
presets:
  tile: { w: 720, h: 480 }
  og:
    w: 1200
    h: 630
    format: jpeg
    text: { position: bottom-left, color: "#ffffff" }
    logo: { file: logo.svg, position: top-left, width: 72 }
