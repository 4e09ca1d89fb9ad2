'use client';

export { ErrorView as default } from '@/components/chrome/error-view';
