# fracture
