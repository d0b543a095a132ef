import Image from 'next/image';
import Link from 'next/link';
import { notFound } from 'next/navigation';
import { prints } from '../../prints.js';

export const generateStaticParams = () => prints.map(({ slug }) => ({ slug }));

export default async function Print({ params }) {
  const { slug } = await params;
  const { name, price, src, alt } = prints.find((print) => print.slug === slug) ?? notFound();
  return (
    <section className="hero">
      <Image src={src} alt={alt} width={480} height={640} quality={85} preload />
      <div className="stack">
        <p className="label">30 × 40 cm · €{price}</p>
        <h1>{name}</h1>
        <p className="lead">Screen printed by hand in five colours, and numbered in an edition of fifty.</p>
        <Link className="button" href="/">
          See all prints
        </Link>
      </div>
    </section>
  );
}
