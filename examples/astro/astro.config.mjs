import { unified } from '@astrojs/markdown-remark';
import { defineConfig } from 'astro/config';
import rehypeMagicimg from 'magicimg-client/rehype';
import { options } from './src/pictures.js';

export default defineConfig({
  markdown: {
    processor: unified({ rehypePlugins: [[rehypeMagicimg, { ...options, width: 680, loading: 'lazy' }]] }),
  },
});
