package bindgen

func generatePython(Library) Files { return nil }
