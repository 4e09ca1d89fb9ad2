<?php

declare(strict_types=1);

namespace Offprint;

/** One of the sites that this WordPress serves: production, or another, such as staging. */
final class Deployment {
	private const OPTION = 'offprint_other_sites';

	/** Empty for production. */
	public string $id;
	public string $url;

	/** @var array<string> During a rotation, production may have either of two. */
	public array $secrets;

	/** @param array<string> $secrets */
	private function __construct( string $id, string $url, array $secrets ) {
		$this->id      = $id;
		$this->url     = $url;
		$this->secrets = $secrets;
	}

	public static function production(): self {
		return new self( '', Settings::site_url(), Settings::secrets() );
	}

	/** @return list<self> */
	public static function others(): array {
		return array_map( static fn( array $site ): self => new self( $site['id'], $site['url'], array( $site['secret'] ) ), self::stored() );
	}

	/** @return list<self> */
	public static function all(): array {
		return array( self::production(), ...self::others() );
	}

	public static function find( string $id ): ?self {
		return array_values( array_filter( self::all(), static fn( self $site ): bool => $site->id === $id ) )[0] ?? null;
	}

	public static function add( string $url ): self {
		$id     = 's' . bin2hex( random_bytes( 3 ) );
		$secret = bin2hex( random_bytes( 32 ) );
		update_option( self::OPTION, array( ...self::stored(), compact( 'id', 'url', 'secret' ) ), true );
		return new self( $id, $url, array( $secret ) );
	}

	/** Its secret, and all that was signed with it, stop working at once. */
	public function revoke(): void {
		update_option( self::OPTION, array_values( wp_list_filter( self::stored(), array( 'id' => $this->id ), 'NOT' ) ), true );
		Outbox\Outbox::forget( $this );
		Outbox\Dispatcher::unschedule( $this );
		delete_option( $this->option( Outbox\Courier::LOG_OPTION ) );
	}

	public function is_production(): bool {
		return '' === $this->id;
	}

	public function is_connected(): bool {
		return ! $this->is_production() || Settings::is_connected();
	}

	public function secret(): string {
		return $this->is_production() ? Settings::secret() : $this->secrets[0];
	}

	public function webhook_url(): string {
		return $this->is_production() ? Settings::webhook_url() : "$this->url/api/revalidate";
	}

	/** The name of its own copy of one of production's options. */
	public function option( string $name ): string {
		return $this->is_production() ? $name : "{$name}_$this->id";
	}

	/** @return list<array{id: string, url: string, secret: string}> */
	private static function stored(): array {
		return array_values( array_filter( (array) get_option( self::OPTION, array() ), 'is_array' ) );
	}
}
