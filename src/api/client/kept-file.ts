/** For a picture that is saved as a file: the server refines it before it answers. It counts only with the admin token. */
export const AS_A_KEPT_FILE = { 'x-refine': 'now' };
