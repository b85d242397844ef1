package llvm

import (
	"slices"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
)

// Builder writes the body of one function. Code may follow a jump: Finish drops what nothing reaches.
type Builder struct {
	Module *Module
	Func   *Func

	entry    *Block // holds the stack slots
	current  *Block // nil after a jump
	aside    bool   // new blocks are rarely run
	rare     []*Block
	reached  map[*Block]bool
	scope    *scope
	location *metadata.DILocation
}

// Define starts the body of f.
func (m *Module) Define(f *Func, linkage Linkage) *Builder {
	f.Linkage, f.Visibility, f.Comdat = m.link(f.Name(), linkage)
	b := &Builder{Module: m, Func: f, entry: f.NewBlock("")}
	b.Start(b.NewBlock())
	return b
}

// Param returns the function's parameter at an index.
func (b *Builder) Param(i int) Value { return b.Func.Params[i] }

// Finish ends the body.
func (b *Builder) Finish() {
	b.Unreachable()
	b.entry.NewBr(b.Func.Blocks[1])
	b.reached = map[*Block]bool{b.entry: true}
	for queue := []*Block{b.entry}; len(queue) > 0; queue = queue[1:] {
		for _, next := range queue[0].Term.Succs() {
			if !b.reached[next] {
				b.reached[next] = true
				queue = append(queue, next)
			}
		}
	}
	b.Func.Blocks = slices.DeleteFunc(append(b.Func.Blocks, b.rare...), func(block *Block) bool { return !b.reached[block] })
	for _, block := range b.Func.Blocks {
		if len(block.Insts) == 0 {
			continue
		}
		if phi, ok := block.Insts[0].(*ir.InstPhi); ok {
			phi.Incs = slices.DeleteFunc(phi.Incs, func(in *ir.Incoming) bool { return !b.reached[in.Pred.(*Block)] })
		}
	}
}

// Reaches reports, after Finish, whether control can get to a join.
func (b *Builder) Reaches(j *Join) bool { return b.reached[j.block] }

// NewBlock returns a block for a later Start.
func (b *Builder) NewBlock() *Block { return ir.NewBlock("") }

// Start continues in block. If the current block is open, it runs on into the new one.
func (b *Builder) Start(block *Block) {
	b.Jump(block)
	b.current, block.Parent = block, b.Func
	if b.aside {
		b.rare = append(b.rare, block)
	} else {
		b.Func.Blocks = append(b.Func.Blocks, block)
	}
}

// Aside writes rarely run code at the end of the function, and then goes back to where it was.
// The code must start a block and end with a jump.
func (b *Builder) Aside(write func()) {
	current, aside := b.current, b.aside
	b.current, b.aside = nil, true
	write()
	b.Unreachable()
	b.current, b.aside = current, aside
}

// IsAside reports whether the code being written is rarely run.
func (b *Builder) IsAside() bool { return b.aside }

func (b *Builder) block() *Block {
	if b.current == nil {
		b.Start(b.NewBlock())
	}
	return b.current
}

// Append adds an instruction to the current block.
func (b *Builder) Append(inst ir.Instruction) {
	block := b.block()
	block.Insts = append(block.Insts, inst)
	b.locate(inst)
}

// Emit is Append for an instruction that has a value.
func (b *Builder) Emit(inst ir.Instruction) Value {
	b.Append(inst)
	return inst.(Value)
}

func (b *Builder) end(term ir.Terminator) {
	b.block().Term, b.current = term, nil
	b.locate(term)
}

func attach(attachments *ir.Metadata, name string, node metadata.MDNode) {
	*attachments = append(*attachments, &metadata.Attachment{Name: name, Node: node})
}

// Jump goes to a block.
func (b *Builder) Jump(to *Block) {
	if b.current != nil {
		b.end(ir.NewBr(to))
	}
}

// Branch goes to one of two blocks.
func (b *Builder) Branch(cond Value, then, otherwise *Block) {
	switch cond {
	case True:
		b.Jump(then)
	case False:
		b.Jump(otherwise)
	default:
		b.end(ir.NewCondBr(cond, then, otherwise))
	}
}

// BranchRarely is Branch for a condition that seldom holds.
func (b *Builder) BranchRarely(cond Value, then, otherwise *Block) {
	from := b.block()
	b.Branch(cond, then, otherwise)
	if term, ok := from.Term.(*ir.TermCondBr); ok {
		attach(&term.Metadata, "prof", b.Module.unlikely())
	}
}

// Return leaves the function; result is nil in one that returns Void.
func (b *Builder) Return(result Value) {
	b.end(ir.NewRet(result))
}

// Unreachable ends the current block, which control never gets to the end of.
func (b *Builder) Unreachable() {
	if b.current != nil {
		b.end(ir.NewUnreachable())
	}
}

// When runs body if cond holds.
func (b *Builder) When(cond Value, body func()) {
	then, after := b.NewBlock(), b.NewBlock()
	b.Branch(cond, then, after)
	b.Start(then)
	body()
	b.Start(after)
}

// Rarely is When for a condition that seldom holds.
func (b *Builder) Rarely(cond Value, body func()) {
	b.Unless(cond, Void, func() Value { body(); return nil }, func() Value { return nil })
}

// Choose evaluates one of two values of type t, which may be Void.
func (b *Builder) Choose(cond Value, t Type, then, otherwise func() Value) Value {
	first, second, join := b.NewBlock(), b.NewBlock(), b.NewJoin(t)
	b.Branch(cond, first, second)
	b.Start(first)
	b.Goto(join, then())
	b.Start(second)
	b.Goto(join, otherwise())
	return b.Land(join)
}

// Unless is Choose for a condition that seldom holds.
func (b *Builder) Unless(cond Value, t Type, rare, usual func() Value) Value {
	first, second, join := b.NewBlock(), b.NewBlock(), b.NewJoin(t)
	b.BranchRarely(cond, first, second)
	b.Aside(func() {
		b.Start(first)
		b.Goto(join, rare())
	})
	b.Start(second)
	b.Goto(join, usual())
	return b.Land(join)
}

// Join is a block that receives a value from each jump to it.
type Join struct {
	block *Block
	phi   *ir.InstPhi // nil if the value's type is Void
}

// NewJoin returns a join for a later Land.
func (b *Builder) NewJoin(t Type) *Join {
	j := &Join{block: b.NewBlock()}
	if t != Void {
		j.phi = &ir.InstPhi{Typ: t}
		j.block.Insts = append(j.block.Insts, j.phi)
	}
	return j
}

func (j *Join) receive(v Value, from *Block) {
	if j.phi != nil {
		j.phi.Incs = append(j.phi.Incs, ir.NewIncoming(v, from))
	}
}

// Goto jumps to a join.
func (b *Builder) Goto(j *Join, v Value) {
	if b.current != nil {
		j.receive(v, b.current)
		b.Jump(j.block)
	}
}

// Escape jumps to a join if cond holds, which it seldom does.
func (b *Builder) Escape(cond Value, j *Join, v Value) {
	if cond == False {
		return
	}
	next := b.NewBlock()
	j.receive(v, b.block())
	b.BranchRarely(cond, j.block, next)
	b.Start(next)
}

// Land continues at a join and returns its value. The current block must have ended.
func (b *Builder) Land(j *Join) Value {
	b.Unreachable()
	b.Start(j.block)
	if j.phi == nil {
		return nil
	}
	return j.phi
}

// Slot returns the address of room for a t in the function's frame.
func (b *Builder) Slot(t Type) Value {
	inst := &ir.InstAlloca{ElemType: t, Typ: types.I8Ptr}
	b.entry.Insts = append(b.entry.Insts, inst)
	return inst
}

// Slots is Slot for an array.
func (b *Builder) Slots(t Type, count int) Value { return b.Slot(types.NewArray(uint64(count), t)) }

// ClearedSlot is Slot, with zero in it when the function starts.
func (b *Builder) ClearedSlot(t Type) Value {
	slot := b.Slot(t)
	b.entry.Insts = append(b.entry.Insts, &ir.InstStore{Src: Zero(t), Dst: slot})
	return slot
}

// SlotsFor is Slots for a count that is known only at run time.
func (b *Builder) SlotsFor(t Type, count Value) Value {
	return b.Emit(&ir.InstAlloca{ElemType: t, NElems: count, Typ: types.I8Ptr})
}
