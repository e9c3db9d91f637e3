/** A function whose variable was renamed where it is bound, but not where it is read. */
export const SLIPPED_FUNCTION = `SpokenList ( lines ) =
Let ( [
	@Commas = Substitute ( lines ; ¶ ; ", " ) ;
	@Gap = Position ( @CommaList ; ", " ; Length ( @CommaList ) ; -1 )
] ;
	If ( @Gap = 0 ; lines ; Replace ( @CommaList ; @Gap ; 2 ; " and " ) )
)
`;

export const CALL = 'SpokenList ( List ( "John" ; "Bob" ; "Fred" ; "Marc" ) )\n';
