/** A DDM with each kind of field, and names that other languages reserve or cannot spell. */
export const LEDGER_DDM = `DB: 003 FILE: 021  - LEDGER                           DEFAULT SEQUENCE: AA
TYPE: ADABAS

T L DB Name                              F Leng  S D Remark
- - -- --------------------------------  - ----  - - ------------------------
  1 AA ORDER                             N  8.0  N D The key
       HD=Order/number
       EM=Z(7)9
  1 AB STATUS                            A    1  F
  1 AC DOUBLE                            F    8
G 1 AD PARTY
  2 AE NAME_1                            U   20  N
  2 AF NAME-1                            A   30  N D
  1 AG #DUE                              D    6  N
  1 AH BOOKED                            T   12  N
  1 AI IS-PAID                           L    1
M 1 AJ TAG                               B    4  N
P 1 AK ENTRY                                  0
  2 AL AMOUNT                            P  9.2  N
M 2 AM COUNT                             I    2  N
  1 AN NOTE                              A       N
       DY
  1 S1 STATUS-NAME                       A   11    S
*      -------- SOURCE FIELD(S) -------
*      STATUS(1-1)
*      NAME-1(1-10)
******DDM OUTPUT TERMINATED******
`;
