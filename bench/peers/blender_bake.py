"""Bakes high.obj onto low.obj with Cycles, and writes peer.png. After `--`: normal|occlusion SIZE RAYS DISTANCE REACH."""
import os
import sys

import bpy

result, size, rays, distance, reach = sys.argv[sys.argv.index("--") + 1 :]


def load(path):
    bpy.ops.wm.obj_import(filepath=os.path.abspath(path))
    return bpy.context.selected_objects[0]


for default in list(bpy.data.objects):
    bpy.data.objects.remove(default)
high, low = load("high.obj"), load("low.obj")
# Only the high mesh may cast shade.
low.visible_diffuse = low.visible_shadow = False

image = bpy.data.images.new("baked", int(size), int(size), is_data=True)
material = bpy.data.materials.new("baked")
material.use_nodes = True
nodes = material.node_tree.nodes
nodes.active = nodes.new("ShaderNodeTexImage")
nodes.active.image = image
low.data.materials.append(material)

scene = bpy.context.scene
scene.render.engine = "CYCLES"
scene.cycles.samples = int(rays)
scene.cycles.use_adaptive_sampling = scene.cycles.use_denoising = False
scene.world.light_settings.distance = float(reach)

high.select_set(True)
bpy.context.view_layer.objects.active = low
bpy.ops.object.bake(
    type={"normal": "NORMAL", "occlusion": "AO"}[result],
    use_selected_to_active=True,
    cage_extrusion=float(distance),
    max_ray_distance=2 * float(distance),
    margin_type="EXTEND",
)
image.filepath_raw = os.path.abspath("peer.png")
image.file_format = "PNG"
image.save()
