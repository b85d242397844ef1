package bindgen

func generateCpp(Library) Files { return nil }
