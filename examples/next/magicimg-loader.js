'use client';

export { default } from 'magicimg/next';
