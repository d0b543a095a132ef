import { UserError } from '../../core/user-error.ts';

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A server's root, ending in a slash. Without a scheme it is HTTPS, or HTTP on this machine. */
export function serverUrl(typed: string): URL {
  const text = typed.trim();
  const bare = !text.includes('://');
  const written = bare ? `https://${text}` : text;
  if (!/^https?:\/\/[^/\s@?#][^\s@?#]*$/i.test(written) || !URL.canParse(written))
    throw new UserError('--server must be a URL such as https://img.example.com, with no password or query.');
  const url = new URL(bare && isLoopback(new URL(written)) ? `http://${text}` : written);
  url.pathname = url.pathname.replace(/\/*$/, '/');
  return url;
}
