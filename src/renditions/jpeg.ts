import sharp from 'sharp';

const MARKER = { sequential: [0xc0, 0xc1], progressive: 0xc2, scan: 0xda, end: 0xd9, firstMetadata: 0xe0 };
const START = Buffer.from([0xff, 0xd8]);
const END = Buffer.from([0xff, MARKER.end]);
/** Far more than any encoder writes. */
const MAX_SEGMENTS = 10_000;
const FILLER = Buffer.alloc(64, 0xa5);

interface Segment {
  marker: number;
  /** From the marker to the end of its stated length. */
  head: Buffer;
  /** A scan's compressed pixels. After any other segment, these are stray bytes. */
  tail: Buffer;
}

/** Skips what is not the start of a segment: escaped and padding 0xff bytes, and restart markers. */
function nextMarker(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1] ?? 0;
    if (marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd7)) return at;
  }
  return bytes.length;
}

function split(bytes: Buffer): { segments: Segment[]; hasEnd: boolean } {
  const segments: Segment[] = [];
  let at = nextMarker(bytes, START.length);
  while (at + 4 <= bytes.length && bytes[at + 1] !== MARKER.end && segments.length < MAX_SEGMENTS) {
    const headEnd = at + 2 + bytes.readUInt16BE(at + 2);
    const next = nextMarker(bytes, headEnd);
    segments.push({
      marker: bytes[at + 1] ?? 0,
      head: bytes.subarray(at, headEnd),
      tail: bytes.subarray(headEnd, next),
    });
    at = next;
  }
  return { segments, hasEnd: bytes[at + 1] === MARKER.end };
}

/** Whether the scans of a progressive JPEG hold the last bit of all 64 coefficients of each channel. */
function hasAllScans(frame: Segment, segments: Segment[]): boolean {
  let missing = 64 * (frame.head[9] ?? 0);
  for (const { marker, head } of segments) {
    const [first = 0, last = 0, bits = 0] = head.subarray(-3);
    if (marker === MARKER.scan && (bits & 0x0f) === 0) missing -= (head[4] ?? 0) * (last - first + 1);
  }
  return missing <= 0;
}

/** The same pixels without metadata, stray bytes or odd scan headers. It has no end marker yet. */
function withoutQuirks(segments: Segment[]): Buffer {
  const isSequential = segments.some(({ marker }) => MARKER.sequential.includes(marker));
  const parts = segments.flatMap(({ marker, head, tail }) => {
    if (marker !== MARKER.scan) return marker >= MARKER.firstMetadata ? [] : [head];
    return isSequential ? [head.subarray(0, -3), Buffer.from([0, 63, 0]), tail] : [head, tail];
  });
  return Buffer.concat([START, ...parts]);
}

/** Decodes the whole picture, and keeps only its bottom rows. */
async function lastRows(parts: Buffer[], failOn: 'warning' | 'none'): Promise<Buffer> {
  const image = sharp(Buffer.concat([...parts, END]), { failOn });
  const { width, height } = await image.metadata();
  const top = Math.max(0, height - 32);
  return image
    .extract({ left: 0, top, width, height: height - top })
    .raw()
    .toBuffer();
}

/**
 * Whether a JPEG holds all its pixels. libjpeg only warns of missing ones, as it does of quirks that browsers ignore,
 * and it reports just the first warning. So a copy without those quirks is decoded, and must raise no warning.
 */
export async function isWholeJpeg(bytes: Buffer): Promise<boolean> {
  const { segments, hasEnd } = split(bytes);
  const copy = withoutQuirks(segments);
  try {
    await lastRows([copy], 'warning');
  } catch (error) {
    // Padding after a scan cannot be told from its pixels without decoding them, so `withoutQuirks` leaves it in.
    if (!/extraneous bytes before marker/.test(String(error))) return false;
  }
  if (hasEnd) return true;
  const progressive = segments.find(({ marker }) => marker === MARKER.progressive);
  if (progressive && !hasAllScans(progressive, segments)) return false;
  // libvips misses a warning in the last rows. If those are complete, bytes that follow them change nothing.
  return (await lastRows([copy], 'none')).equals(await lastRows([copy, FILLER], 'none'));
}
