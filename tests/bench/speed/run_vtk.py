"""VTK, off screen. Its highlight is Phong's, which looks like Blinn's at a quarter of the exponent."""

import numpy as np
import runner
import vtk
from vtk.util import numpy_support

scene = runner.given_scene()

points = vtk.vtkPoints()
points.SetData(numpy_support.numpy_to_vtk(np.array(scene["positions"], "f4").reshape(-1, 3), deep=True))
triangles = vtk.vtkCellArray()
triangles.SetData(3, numpy_support.numpy_to_vtkIdTypeArray(np.array(scene["indices"]), deep=True))
mesh = vtk.vtkPolyData()
mesh.SetPoints(points)
mesh.SetPolys(triangles)
mesh.GetPointData().SetNormals(numpy_support.numpy_to_vtk(np.array(scene["normals"], "f4").reshape(-1, 3), deep=True))

renderer = vtk.vtkRenderer()
renderer.SetBackground(scene["background"])
for one in scene["objects"]:
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputData(mesh)
    mapper.StaticOn()
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    actor.SetScale(one["scale"])
    actor.SetPosition(one["translate"])
    material = actor.GetProperty()
    material.BackfaceCullingOn()
    material.SetAmbient(1)
    material.SetSpecular(1)
    material.SetAmbientColor(one["ambient"])
    material.SetDiffuseColor(one["diffuse"])
    material.SetSpecularColor(one["specular"])
    material.SetSpecularPower(one["shininess"] / 4)
    renderer.AddActor(actor)
for one in scene["lights"]:
    light = vtk.vtkLight()
    light.PositionalOn()
    light.SetConeAngle(180)
    light.SetPosition(one["position"])
    light.SetColor(one["color"])
    light.SetAttenuationValues(one["attenuation"])
    renderer.AddLight(light)
camera = renderer.GetActiveCamera()
camera.SetViewAngle(scene["fov"])
camera.SetClippingRange(0.1, 100)

window = vtk.vtkRenderWindow()
window.SetOffScreenRendering(True)
window.SetMultiSamples(4)
window.SetSize(scene["size"])
window.AddRenderer(renderer)
reader = vtk.vtkWindowToImageFilter()
reader.SetInput(window)
reader.ReadFrontBufferOff()
writer = vtk.vtkPNGWriter()
writer.SetInputConnection(reader.GetOutputPort())
writer.WriteToMemoryOn()


def draw(shift: float) -> bytes:
    camera.SetPosition(scene["eye"][0] + shift, *scene["eye"][1:])
    reader.Modified()  # it draws the window once, and reads it
    writer.Write()
    return bytes(memoryview(writer.GetResult()))


runner.run(draw)
