export { hasPass as GET, unlock as POST } from '@/lib';
