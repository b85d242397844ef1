package types

// DefaultDecl names what holds or computes a default that is not constant. name is that of a field,
// or FUNCTION.PARAMETER, and d declares that field or function.
func (d *Decl) DefaultDecl(name string) Decl {
	if d.Class != nil {
		name = d.Class.Name + "." + name
	}
	return Decl{Name: name + ".default", Module: d.Module, Space: d.Space}
}

// UnsetDefaults returns the fields that have a default which init, which may be nil, does not know about.
func (c *Class) UnsetDefaults(init *Func) []*Var {
	var fields []*Var
	for _, field := range c.Fields() {
		known := init != nil && init.Synthetic && IsSubclass(init.Class, field.Class)
		if field.Default != nil && !known {
			fields = append(fields, field)
		}
	}
	return fields
}
