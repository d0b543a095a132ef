import { describe, expect, test } from 'vitest';
import { parsePage } from '../../src/site/page.ts';
import { rootOf } from '../../src/site/picture-url.ts';
import { Site } from '../../src/site/site.ts';

function read(language, content, hosts = []) {
  const site = new Site(hosts.map(rootOf));
  const page = parsePage('page', new URL('https://site.invalid/blog/post.html'), language, Buffer.from(content));
  site.add(page);
  const found = [...site.pictures.values()].flatMap(({ recipe, places }) =>
    places.map(({ line }) => `${line} ${recipe.prompt}`),
  );
  const written = page.mentions.map(({ start, end }) => page.text.slice(start, end));
  return { site, page, found, written, skipped: site.skipped.map(({ line, isFault }) => [line, isFault]) };
}

describe('HTML', () => {
  test('every place where a page shows a picture', () => {
    const { found } = read(
      'html',
      `<meta content="/image.jpg?prompt=card" property="og:image">
<link rel=preload as=image href=/image?prompt=preload imagesrcset="/image?prompt=wide 2x">
<picture><source srcset="/image?prompt=red,white&amp;w=4 1x,
  /image?prompt=second, /image?prompt=third 3x"><IMG SRC = '
  /image?w=8&amp;prompt=caf&eacute;+&#x1F98A;&copy=1'></picture>
<p style="color: red; background: url(&quot;/image?prompt=inline&quot;)">
<style>/* url(/image?prompt=no) */ a { background: url(/image?prompt=a&b) }</style>
<svg><title/><image xlink:href="/image?prompt=svg"/></svg><video poster="../image?prompt=poster"></video>
<noscript><img data-src="/mounted/image?prompt=lazy" src=/logo.png src="/image?prompt=no"></noscript>
<img src="/prompt/an%20owl%20on%20Node.js?width=512"><img src="/image/hare"><img src="/mounted/image/a wren">`,
    );
    expect(found).toEqual([
      ...['1 card', '2 preload', '2 wide', '3 red,white', '4 second', '4 third', '5 café 🦊', '6 inline', '7 a&b'],
      ...['8 svg', '8 poster', '9 lazy', '10 an owl on Node.js', '10 hare', '10 a wren'],
    ]);
  });

  test('what only looks like a picture', () => {
    const img = '<img src="/image?prompt=no">';
    const { found, skipped } = read(
      'html',
      `<!-- ${img} --><script>'${img}'</script><textarea>${img}</textarea>
<pre>&lt;img src="/image?prompt=no"&gt;</pre><p title='${img}'>url(/image?prompt=no)</p><a href="/image?prompt=no">a</a>
<meta name="description" content="/image?prompt=no"><img src="/image/logo.png"><img src="/image/my logo.png"><img src="/image/users/7"><img src="/api/image/123">
<img src="/_next/image?url=a.png"><img src="data:text/plain,/image?prompt=no"><img src="http://">`,
    );
    expect([found, skipped]).toEqual([[], []]);
  });

  test("a site's own routes under /image/ and /prompt/", () => {
    const html = `<img src="/image/1234?w=80"><img src="/image/3f9c2a71-b04d-4e56-8a11-0c5d7e9f2b64">
<link rel=prefetch href="/prompt/my-favourites"><iframe src="/prompt/editor"></iframe>
<video src="/image/intro"><source src="/image/intro-hd"></video><audio src="/prompt/welcome"></audio>`;
    expect(read('html', html).found).toEqual([]);
  });

  test('Svelte and JSX expressions are templates, and a JSON prompt is not', () => {
    const html = `<img src="/image?prompt=a+{post.title}">
<img src={"/image?prompt=" + title} />
<img src={'/image?prompt=a fox'} />
<img src='/image?prompt={"scene":"fox"}'>`;
    const { found, skipped } = read('html', html);
    expect([found, skipped]).toEqual([['4 {"scene":"fox"}'], [1, 2, 3].map((line) => [line, false])]);
  });

  test('a URL is spanned exactly as it is written', () => {
    const html =
      '<img srcset="/a?x&amp;y 1x,&#32;/b&#x1F98A; 2x" style="a:url(&quot;/c&quot;);b:url( /d\\29  )" src=/e>';
    expect(read('html', html).written).toEqual(['/a?x&amp;y', '/b&#x1F98A;', '/c', '/d\\29', '/e']);
  });

  test('absolute URLs and <base> count only on a given host, under its prefix', () => {
    const html = `<img src="image?prompt=based"><base href="https://img.example.com/p/">
<img src="//IMG.example.com/p/image?prompt=absolute"><img src="/image?prompt=outside">
<img src="https://img.example.com.other.test/p/image?prompt=no">`;
    expect(read('html', html, ['img.example.com/p']).found).toEqual(['1 based', '2 absolute']);
    const { found, site } = read('html', html);
    expect([found, [...site.otherHosts.keys()]]).toEqual([[], ['img.example.com', 'img.example.com.other.test']]);
  });

  test('templates are skipped, and a URL that the server refuses is a fault', () => {
    const { found, skipped } = read(
      'html',
      `<img src="/image?prompt=\${title}">
<img srcset="{{ base }}/image?prompt=a 1x, /image?prompt=real 2x">
<img src="/image?prompt=<%= title %>">
<p style="background: url(/image?prompt={{ title }})"><img src="{{ logo }}">
<img src="/image?prompt=a&w=wide">`,
    );
    expect(found).toEqual(['2 real']);
    expect(skipped).toEqual([...[1, 2, 3, 4].map((line) => [line, false]), [5, true]]);
  });
});

test('CSS', () => {
  const { found, written } = read(
    'css',
    `@import "more.css"; /* 🦊 url(/image?prompt=no) */
a::after { content: "url(/image?prompt=no)"; content: "/image?prompt=no" }
b { background: URL( '/image?prompt=it\\'s' ), url(/image?prompt=a\\(b\\)) }
i { background: image-set("/image?prompt=set" 1x type("image/avif")) }`,
  );
  expect(found).toEqual(["3 it's", '3 a(b)', '4 set']);
  expect(written).toEqual(['more.css', "/image?prompt=it\\'s", '/image?prompt=a\\(b\\)', '/image?prompt=set']);
});

test.each([
  ['html', '<img srcset="/image?prompt=a fox&w=8 1x, /image?prompt=owl 1.5x">'],
  ['html', '<img srcset="/image?prompt=a red, white fox 400w, /image?prompt=owl {{ width }}w">'],
  ['css', 'a { background: url(/image?prompt=a fox), url(/my logo.png), url(/image?prompt=owl) }'],
  ['markdown', '![a](/image?prompt=a fox) ![b](/my logo.png) ![c](/image?prompt=owl)'],
])('in %s, a URL that a bare space breaks is a fault, and no picture', (language, text) => {
  const { found, skipped } = read(language, text);
  expect([found, skipped]).toEqual([['1 owl'], [[1, true]]]);
});

const MARKDOWN = `---
title: '![no](/image?prompt=no)'
---
![a](/image?w=8&amp;prompt=café+(1) "title") and ![b](</image?prompt=two words>)
\`![no](/image?prompt=no)\` \\![no](/image?prompt=no) <!-- ![no](/image?prompt=no) -->
[![c][Ref  One]](/image?prompt=no) ![short] ![![no](/image?prompt=no)](/logo.png) [link][unused]

    ![no](/image?prompt=no)

~~~html
<img src="/image?prompt=no">
~~~

> <img alt="raw"
>   src="/image?prompt=quoted">

![d](/image?prompt={{ page.title }})

[ref one]: /image?prompt=by\\_reference
[short]: /image?prompt=shortcut
[short]: /image?prompt=no
[unused]: /image?prompt=no
`;

test.each([
  ['UTF-8', Buffer.from(MARKDOWN)],
  ['a BOM and CRLF', Buffer.from(`\uFEFF${MARKDOWN.replaceAll('\n', '\r\n')}`)],
  ['CR', Buffer.from(MARKDOWN.replaceAll('\n', '\r'))],
  ['UTF-16', Buffer.from(`\uFEFF${MARKDOWN}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${MARKDOWN}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(MARKDOWN, 'latin1')],
])('Markdown, saved with %s', (_, bytes) => {
  const { found, skipped, page, written } = read('markdown', bytes);
  expect(found).toEqual(['4 café (1)', '4 two words', '15 quoted', '19 by_reference', '20 shortcut']);
  expect(skipped).toEqual([[17, false]]);
  expect(written.at(-1)).toBe('/image?prompt=shortcut');
  expect(page.encode(page.text)).toEqual(bytes);
});
