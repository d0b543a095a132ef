defaults: {width: 12}
loops: {animal: [hare, wren]}
targets:
  style.txt: {content: ink on paper}
  out/[animal].webp: {prompt: "a [animal], {style.txt}"}
  out/remix.png: {prompt: as a poster, reference_images: [out/hare.webp, logo.png]}
