export { iconResponse as GET } from '@/lib';
