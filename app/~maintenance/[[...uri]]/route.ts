import { maintenanceResponse } from '@/lib/closed/maintenance';
import { uriFromSegments } from '@/lib/routing/uri';

export async function GET(
  _: Request,
  { params }: RouteContext<'/~maintenance/[[...uri]]'>,
): Promise<Response> {
  return maintenanceResponse(uriFromSegments((await params).uri));
}
