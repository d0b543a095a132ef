export const MB = 2 ** 20;

/** A file that is uploaded as a reference image. */
export const MAX_UPLOAD_MB = 20;

/** A picture from a provider, from another store, or from a manifest's `download`. */
export const MAX_PICTURE_MB = 50;
export const MAX_PICTURE_BYTES = MAX_PICTURE_MB * MB;

/** Any picture that is decoded. Cameras that are sold as 50 megapixels make up to 51.1. */
export const MAX_PIXELS = 52_000_000;
