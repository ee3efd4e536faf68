#version 330 core
layout(location = 0) in vec2 corner; // of the view
layout(location = 1) in vec2 share;

out vec2 in_sheet;

void main()
{
    gl_Position = vec4(corner, 0, 1);
    in_sheet = share;
}
