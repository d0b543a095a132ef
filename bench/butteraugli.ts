import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp, { type Sharp } from 'sharp';

async function writePpm(folder: string, image: Sharp): Promise<string> {
  const opaque = image.flatten({ background: '#ffffff' }).toColourspace('srgb');
  const { data, info } = await opaque.raw().toBuffer({ resolveWithObject: true });
  const path = join(folder, `${randomUUID()}.ppm`);
  await writeFile(path, [`P6\n${info.width} ${info.height}\n255\n`, data]);
  return path;
}

/** Butteraugli's 3-norm between a rendition and its source at the same size. Lower is better, and 0 is identical. */
export async function distance(folder: string, source: Buffer, rendition: Buffer): Promise<number> {
  const { width, height } = await sharp(rendition).metadata();
  const images = [sharp(source, { autoOrient: true }).resize(width, height), sharp(rendition)];
  const files = await Promise.all(images.map((image) => writePpm(folder, image)));
  const { stdout } = await promisify(execFile)('butteraugli_main', [...files, '--pnorm', '3']).catch((cause) => {
    throw new Error("butteraugli_main failed. It is in Debian's libjxl-devtools.", { cause });
  });
  await Promise.all(files.map((file) => rm(file)));
  const norm = Number(/3-norm: ([\d.]+)/.exec(stdout)?.[1]);
  if (Number.isNaN(norm)) throw new Error(`butteraugli_main gave no 3-norm: ${stdout}`);
  return norm;
}
