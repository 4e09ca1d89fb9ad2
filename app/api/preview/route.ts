export { enterPreview as GET } from '@/lib';
