package bindgen

func generateGo(Library) Files { return nil }
