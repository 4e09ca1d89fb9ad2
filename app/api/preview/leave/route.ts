export { leavePreview as GET } from '@/lib';
