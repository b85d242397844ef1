package syntax

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"rules_jac/compiler/diag"
)

// dump shows a tree on one line. A node is Type(fields), without the fields that are zero.
// A field is labelled unless it is a tree or an operator and the field before it was shown.
func dump(tree any) string {
	switch n := tree.(type) {
	case *Name:
		if n.Escaped {
			return "`" + n.ID
		}
		return n.ID
	case *IntLit, *FloatLit, *BoolLit, *NoneLit, *EllipsisLit:
		return n.(Node).Where().Text()
	case *StringLit:
		if n.Bytes {
			return "b" + strconv.Quote(n.Value)
		}
		return strconv.Quote(n.Value)
	case *Unary:
		return fmt.Sprintf("(%s %s)", n.Op, dump(n.X))
	case *Binary:
		return fmt.Sprintf("(%s %s %s)", dump(n.X), n.Op, dump(n.Y))
	case *Arg:
		if n.Name != nil {
			return dump(n.Name) + "=" + dump(n.Value)
		}
		return strings.Repeat("*", n.Stars) + dump(n.Value)
	case *ExprStmt:
		return dump(n.X) + ";"
	case *Block:
		return "{" + strings.Join(dumpItems(reflect.ValueOf(n.Stmts)), " ") + "}"
	case string:
		return strconv.Quote(n)
	}
	switch v := reflect.Indirect(reflect.ValueOf(tree)); v.Kind() {
	case reflect.Slice:
		return "[" + strings.Join(dumpItems(v), " ") + "]"
	case reflect.Struct:
		return v.Type().Name() + "(" + strings.Join(dumpFields(v), " ") + ")"
	}
	return fmt.Sprint(tree)
}

func dumpItems(list reflect.Value) (items []string) {
	for i := range list.Len() {
		items = append(items, dump(list.Index(i).Interface()))
	}
	return items
}

func dumpFields(node reflect.Value) (fields []string) {
	inOrder := true
	for _, field := range reflect.VisibleFields(node.Type()) {
		value := node.FieldByIndex(field.Index)
		if field.Anonymous || !field.IsExported() || node.Type().Field(field.Index[0]).Name == "Span" {
			continue
		}
		if value.IsZero() {
			inOrder = false
			continue
		}
		switch v := value.Interface().(type) {
		case bool:
			fields = append(fields, field.Name)
		case diag.Span:
			fields = append(fields, dump(v.Text()))
		default:
			label := field.Name + ":"
			if inOrder && (field.Type.Name() == "Op" || !value.CanInt() && !value.CanUint()) {
				label = ""
			}
			fields = append(fields, label+dump(v))
		}
	}
	return fields
}

// children finds the nodes directly below one by reflection, as a check on Inspect.
func children(node Node) (found []Node) {
	var search func(v reflect.Value)
	search = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Pointer, reflect.Interface:
			if child, ok := v.Interface().(Node); ok && !v.IsNil() {
				found = append(found, child)
			}
		case reflect.Slice:
			for i := range v.Len() {
				search(v.Index(i))
			}
		case reflect.Struct:
			for i := range v.NumField() {
				if v.Type().Field(i).IsExported() {
					search(v.Field(i))
				}
			}
		}
	}
	search(reflect.ValueOf(node).Elem())
	return found
}
