//go:build !purego

#include "textflag.h"

// The number of ones in each value of a nibble.
DATA nibbleOnes<>+0(SB)/8, $0x0302020102010100
DATA nibbleOnes<>+8(SB)/8, $0x0403030203020201
GLOBL nibbleOnes<>(SB), RODATA|NOPTR, $16

// The positions of the ones in each value of a nibble, a byte each.
DATA lanesOf<>+0(SB)/4, $0x00000000
DATA lanesOf<>+4(SB)/4, $0x00000000
DATA lanesOf<>+8(SB)/4, $0x00000001
DATA lanesOf<>+12(SB)/4, $0x00000100
DATA lanesOf<>+16(SB)/4, $0x00000002
DATA lanesOf<>+20(SB)/4, $0x00000200
DATA lanesOf<>+24(SB)/4, $0x00000201
DATA lanesOf<>+28(SB)/4, $0x00020100
DATA lanesOf<>+32(SB)/4, $0x00000003
DATA lanesOf<>+36(SB)/4, $0x00000300
DATA lanesOf<>+40(SB)/4, $0x00000301
DATA lanesOf<>+44(SB)/4, $0x00030100
DATA lanesOf<>+48(SB)/4, $0x00000302
DATA lanesOf<>+52(SB)/4, $0x00030200
DATA lanesOf<>+56(SB)/4, $0x00030201
DATA lanesOf<>+60(SB)/4, $0x03020100
GLOBL lanesOf<>(SB), RODATA|NOPTR, $64

// KEEP records row R9 at R8 and keeps it if count >= R10, without a branch.
#define KEEP(count) \
	MOVL R9, (DI)(R8*4); \
	INCQ R9;             \
	CMPQ count, R10;     \
	SBBQ $-1, R8

// LEAST loads a bound into R10, and raises a negative one to zero.
#define LEAST(src) \
	XORQ    R8, R8;   \
	MOVQ    src, R10; \
	TESTQ   R10, R10; \
	CMOVQLT R8, R10

// func sharingWordAVX2(out []int32, words []uint64, probe uint64, least, base int) int
TEXT ·sharingWordAVX2(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), DI
	MOVQ words_base+24(FP), SI
	MOVQ words_len+32(FP), CX
	MOVQ probe+48(FP), DX
	MOVQ base+64(FP), R9
	LEAST(least+56(FP))
	CMPQ CX, $16
	JB   tail

	VBROADCASTI128 nibbleOnes<>(SB), Y15
	MOVQ           $0x0f0f0f0f0f0f0f0f, BX
	MOVQ           DX, AX
	ANDQ           BX, AX
	VMOVQ          AX, X14
	VPBROADCASTQ   X14, Y14 // the low nibbles of the probe
	MOVQ           DX, AX
	SHRQ           $4, AX
	ANDQ           BX, AX
	VMOVQ          AX, X13
	VPBROADCASTQ   X13, Y13 // its high nibbles
	VMOVQ          R10, X12
	VPBROADCASTQ   X12, Y12
	VPXOR          Y11, Y11, Y11
	VMOVD          R9, X10
	VPBROADCASTD   X10, X10 // the number of the first of four rows
	MOVQ           $4, AX
	VMOVD          AX, X9
	VPBROADCASTD   X9, X9
	LEAQ           lanesOf<>(SB), R11

four:
	VMOVDQU   (SI), Y0
	VPSRLQ    $4, Y0, Y1
	VPAND     Y14, Y0, Y0
	VPAND     Y13, Y1, Y1
	VPSHUFB   Y0, Y15, Y0
	VPSHUFB   Y1, Y15, Y1
	VPADDB    Y1, Y0, Y0
	VPSADBW   Y11, Y0, Y0
	VPCMPGTQ  Y0, Y12, Y0
	VMOVMSKPD Y0, AX
	XORL      $15, AX
	VPMOVZXBD (R11)(AX*4), X1
	VPADDD    X10, X1, X1
	VMOVDQU   X1, (DI)(R8*4)
	POPCNTL   AX, AX
	ADDQ      AX, R8
	VPADDD    X9, X10, X10
	ADDQ      $32, SI
	SUBQ      $4, CX
	CMPQ      CX, $4
	JAE       four
	VMOVD     X10, R9
	VZEROUPPER

tail:
	TESTQ   CX, CX
	JZ      done
	MOVQ    (SI), AX
	ANDQ    DX, AX
	POPCNTQ AX, AX
	KEEP(AX)
	ADDQ    $8, SI
	DECQ    CX
	JMP     tail

done:
	MOVQ R8, ret+72(FP)
	RET

// func sharingPOPCNT(out []int32, words, probe []uint64, least, base int) int
TEXT ·sharingPOPCNT(SB), NOSPLIT, $0-96
	MOVQ out_base+0(FP), DI
	MOVQ words_base+24(FP), SI
	MOVQ words_len+32(FP), CX
	LEAQ (SI)(CX*8), CX // the end of the rows
	MOVQ probe_base+48(FP), DX
	MOVQ probe_len+56(FP), R11
	MOVQ base+80(FP), R9
	LEAST(least+72(FP))
	CMPQ SI, CX
	JAE  done

row:
	XORL  AX, AX
	MOVQ  R11, BX
	TESTQ $1, BX
	JZ    pair
	DECQ  BX
	MOVQ    (SI)(BX*8), AX
	ANDQ    (DX)(BX*8), AX
	POPCNTQ AX, AX

pair:
	MOVQ    -8(SI)(BX*8), R12
	MOVQ    -16(SI)(BX*8), R13
	ANDQ    -8(DX)(BX*8), R12
	ANDQ    -16(DX)(BX*8), R13
	POPCNTQ R12, R12
	POPCNTQ R13, R13
	ADDQ    R12, AX
	ADDQ    R13, AX
	SUBQ    $2, BX
	JNZ     pair
	KEEP(AX)
	LEAQ    (SI)(R11*8), SI
	CMPQ    SI, CX
	JB      row

done:
	MOVQ R8, ret+88(FP)
	RET

// func supersetOfWordAVX2(words []uint64, s uint64) int
TEXT ·supersetOfWordAVX2(SB), NOSPLIT, $0-40
	MOVQ         words_base+0(FP), SI
	MOVQ         words_len+8(FP), CX
	SUBQ         $8, CX // where the last eight words start
	VPBROADCASTQ s+24(FP), Y2
	XORQ         BX, BX

eight:
	VPAND     (SI)(BX*8), Y2, Y0
	VPAND     32(SI)(BX*8), Y2, Y1
	VPCMPEQQ  Y2, Y0, Y0
	VPCMPEQQ  Y2, Y1, Y1
	VMOVMSKPD Y0, AX
	VMOVMSKPD Y1, DX
	SHLL      $4, DX
	ORL       DX, AX
	JNZ       found
	CMPQ      BX, CX
	JE        none
	ADDQ      $8, BX
	CMPQ      BX, CX
	CMOVQGT   CX, BX // the last round overlaps the one before
	JMP       eight

found:
	TZCNTL AX, AX
	ADDQ   BX, AX
	MOVQ   AX, ret+32(FP)
	VZEROUPPER
	RET

none:
	MOVQ $-1, ret+32(FP)
	VZEROUPPER
	RET

// func meetWithinAVX2(a, b, c []uint64) bool
TEXT ·meetWithinAVX2(SB), NOSPLIT, $0-73
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ b_base+24(FP), DI
	MOVQ c_base+48(FP), DX
	XORQ BX, BX

eight: // from the end, where the newest columns are
	SUBQ    $8, CX
	CMOVQLT BX, CX // the last round overlaps the one before
	VMOVDQU (DX)(CX*8), Y0
	VMOVDQU 32(DX)(CX*8), Y1
	VPANDN  (SI)(CX*8), Y0, Y0
	VPANDN  32(SI)(CX*8), Y1, Y1
	VPAND   (DI)(CX*8), Y0, Y0
	VPAND   32(DI)(CX*8), Y1, Y1
	VPOR    Y1, Y0, Y0
	VPTEST  Y0, Y0
	JNZ     done
	TESTQ   CX, CX
	JNZ     eight

done:
	SETEQ ret+72(FP)
	VZEROUPPER
	RET

// START sets a plane of the counters to bit p of 31 - allowed.
#define START(p, x, y) \
	MOVQ         R12, AX; \
	SHRQ         $p, AX;  \
	ANDQ         $1, AX;  \
	DECQ         AX;      \
	VMOVQ        AX, x;   \
	VPBROADCASTQ x, y

// ADD3 adds a and b to the plane sum. It leaves the carry in a and destroys b.
#define ADD3(sum, a, b) \
	VPXOR a, sum, Y9; \
	VPAND a, sum, a;  \
	VPXOR b, Y9, sum; \
	VPAND b, Y9, b;   \
	VPOR  b, a, a

// ADD2 adds in to the plane sum and leaves the carry in out.
#define ADD2(sum, in, out) \
	VPAND in, sum, out; \
	VPXOR in, sum, sum

#define COLUMN(at, y) \
	MOVL    at(BX), AX; \
	SHLQ    $5, AX;     \
	VMOVDQU (R13)(AX*1), y

// func fewMissesAVX2(alive []lanes, blocks []int32, misses []lanes, stride int, columns []int32, allowed int) int
TEXT ·fewMissesAVX2(SB), NOSPLIT, $0-120
	MOVQ alive_base+0(FP), DI
	MOVQ blocks_base+24(FP), SI
	MOVQ blocks_len+32(FP), CX
	MOVQ stride+72(FP), R9
	SHLQ $5, R9
	MOVQ columns_base+80(FP), R10
	MOVQ columns_len+88(FP), R11
	LEAQ (R10)(R11*4), R11 // the end of the columns
	MOVQ allowed+104(FP), R12
	START(0, X11, Y11)
	START(1, X12, Y12)
	START(2, X13, Y13)
	START(3, X14, Y14)
	START(4, X15, Y15)
	MOVQ SI, R12 // where the next block with a live row goes
	XORQ R8, R8

block:
	DECQ     CX
	JS       done
	MOVL     (SI), DX
	ADDQ     $4, SI
	MOVQ     DX, R13
	IMULQ    R9, R13
	ADDQ     misses_base+48(FP), R13
	VMOVDQA  Y11, Y0
	VMOVDQA  Y12, Y1
	VMOVDQA  Y13, Y2
	VMOVDQA  Y14, Y3
	VMOVDQA  Y15, Y4
	VPCMPEQQ Y10, Y10, Y10 // the live rows
	MOVQ     R10, BX

four:
	COLUMN(0, Y5)
	COLUMN(4, Y6)
	COLUMN(8, Y7)
	COLUMN(12, Y8)
	ADD3(Y0, Y5, Y6)
	ADD3(Y0, Y7, Y8)
	ADD3(Y1, Y5, Y7)
	ADD2(Y2, Y5, Y6)
	ADD2(Y3, Y6, Y5)
	ADD2(Y4, Y5, Y6)
	VPANDN Y10, Y6, Y10
	VPTEST Y10, Y10
	JZ     block
	ADDQ   $16, BX
	CMPQ   BX, R11
	JB     four

	VMOVDQU Y10, (DI)
	ADDQ    $32, DI
	MOVL    DX, (R12)(R8*4)
	INCQ    R8
	JMP     block

done:
	MOVQ R8, ret+112(FP)
	VZEROUPPER
	RET
