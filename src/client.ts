export { type Client, createClient } from './integrations/create-client.ts';
export {
  type ImageAttributes,
  type ImageAttributesOptions,
  type ImageOptions,
  imageAttributes,
  imageUrl,
  type Signing,
} from './integrations/image-url.ts';
export type { ImageInfo } from './integrations/info.ts';
export type { AttributesOptions, ClientOptions } from './integrations/options.ts';
