import { maintenanceResponse, uriFromSegments } from '@/lib';

export async function GET(
  _: Request,
  { params }: RouteContext<'/~maintenance/[[...uri]]'>,
): Promise<Response> {
  return maintenanceResponse(uriFromSegments((await params).uri));
}
